elements:
  UserInterface:
    kind: class

  Alarm:
    kind: class
    repeatAfterMs: 2000
    dependsOn: UserInterface

  Audio:
    kind: class
    when: Audio
    toneHz: 880
    dependsOn: Alarm

  Visual:
    kind: class
    when: Visual
    blinkHz: 2
    dependsOn: Alarm

  LaneDepartureWarningSystem:
    kind: class
    when: LDWS
    dependsOn: Alarm
