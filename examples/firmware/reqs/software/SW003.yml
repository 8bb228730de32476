active: true
derived: false
header: ''
level: 1.3
links:
- SYS001: null
normative: true
ref: ''
reviewed: null
text: |
  The firmware shall switch the element off if the fan falls below 300 rpm.
when: FAN
