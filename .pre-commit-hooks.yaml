- id: gsnia
  name: safety case impact (gsnia)
  description: Stops a commit that leaves elements of the safety case to revise, until they are signed off.
  language: golang
  entry: gsnia check --staged
  # pre-commit passes no deleted files, and deletions matter most.
  always_run: true
  pass_filenames: false
  # Show the findings that do not block, too.
  verbose: true
