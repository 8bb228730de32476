active: true
derived: false
header: ''
level: 1.1
links:
- SYS001: null
normative: true
ref: ''
reviewed: null
text: |
  The firmware shall switch the element off if the sensor is cut or shorted.
