active: true
derived: false
header: ''
level: 1.5
links:
- SYS002: null
normative: true
ref: ''
reviewed: null
text: |
  After a fault the firmware shall show a message.
when: DISPLAY
