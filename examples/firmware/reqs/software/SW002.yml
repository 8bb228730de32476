active: true
derived: false
header: ''
level: 1.2
links:
- SYS001: null
normative: true
ref: ''
reviewed: null
text: |
  At 90 degrees Celsius the firmware shall switch the element off until reset.
