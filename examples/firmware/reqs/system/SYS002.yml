active: true
derived: false
header: ''
level: 1.2
links: []
normative: true
ref: ''
reviewed: null
text: |
  The heater shall tell the user when a fault has stopped it.
