G1:
  text: The heater does not burn its user
  inContextOf: [C1]
  supportedBy: [S1]

C1:
  text: What the heater must guarantee
  traces: [SYS001, SYS002]

S1:
  text: Argue over each fault, and over the warning
  supportedBy: [G2, G3, G4, G5]

G2:
  text: A broken sensor stops the heating
  supportedBy: [Sn1]
  traces:
    - SW001
    - file:src/sensor.c#sensor_read
    - file:src/heater.c#heater_tick

Sn1:
  text: Broken sensor test
  traces: ["file:tests/bench.c#test_broken_sensor"]

G3:
  text: Overheating stops the heating
  supportedBy: [Sn2]
  traces:
    - SW002
    - file:src/sensor.c#sensor_read
    - file:src/heater.c#heater_tick

Sn2:
  text: Overheating test
  traces: ["file:tests/bench.c#test_overheating"]

G4:
  text: A stalled fan stops the heating
  when: FAN
  supportedBy: [Sn3]
  traces:
    - SW003
    - file:src/heater.c#heater_tick

Sn3:
  text: Stalled fan test
  when: FAN
  traces: ["file:tests/bench.c#test_stalled_fan"]

G5:
  text: The user notices a fault
  supportedBy: [Sn4, Sn5]
  traces:
    - SW004
    - SW005
    - file:src/alarm.c#alarm_raise
    - file:src/heater.c#heater_tick

Sn4:
  text: Alarm test
  traces: ["file:tests/bench.c#test_alarm"]

Sn5:
  text: Loudness measured at 3 m
  when: BUZZER
