# yaml-language-server: $schema=https://raw.githubusercontent.com/gsnia/gsnia/main/schemas/case.json
# The start of an id gives its type: Goal, Strategy, Solution (Sn), Context, Assumption, Justification.
G1:
  text: The product is acceptably safe to use
  supportedBy: [G2]
  inContextOf: [C1]

C1:
  text: Its intended use

G2:
  text: The first hazard is controlled
  supportedBy: [Sn1]
  # What the claim is about. A change to any of it calls for a recheck.
  # traces: ["file:src/alarm.c"]
  # The products that make this claim, if not all do.
  # when: Audio

Sn1:
  text: Test results
