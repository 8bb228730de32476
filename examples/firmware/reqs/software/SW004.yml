active: true
derived: false
header: ''
level: 1.4
links:
- SYS002: null
normative: true
ref: ''
reviewed: null
text: |
  After a fault the firmware shall sound a tone that carries across a room.
when: BUZZER
