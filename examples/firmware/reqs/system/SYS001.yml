active: true
derived: false
header: ''
level: 1.1
links: []
normative: true
ref: ''
reviewed: null
text: |
  The heater shall stop heating before its housing can burn the user.
