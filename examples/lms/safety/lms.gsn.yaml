G5:
  text: The driver learns in time that the car is leaving its lane
  supportedBy: [S8, Sn3]

Sn3:
  text: Field trial report
  traces: [UserInterface]

S8:
  text: Argue over each kind of alarm
  supportedBy: [G18, G19, G20]

G18:
  text: The tone is heard over road noise
  when: Audio
  supportedBy: [Sn12]
  traces: [Audio]

Sn12:
  text: Cabin loudness tests
  when: Audio

G19:
  text: The warning light is seen in sunlight
  when: Visual
  supportedBy: [Sn11]
  traces: [Visual]

Sn11:
  text: Display brightness tests
  when: Visual

G20:
  text: No alarm startles the driver
  supportedBy: [Sn4, Sn18]
  traces: [UserInterface, Audio, Visual]

Sn4:
  text: Simulator study

Sn18:
  text: Human factors review
