features:
  - LDWS # the lane departure warning
  - Audio
  - Visual
constraints:
  - LDWS => (Audio | Visual) # a warning needs a way to reach the driver
