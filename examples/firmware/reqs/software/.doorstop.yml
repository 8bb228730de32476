settings:
  digits: 3
  parent: SYS
  prefix: SW
  sep: ''
attributes:
  reviewed:
  - when
