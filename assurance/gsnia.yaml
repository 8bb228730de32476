version: 1
case: gsnia.gsn.yaml
# An edit to a function rechecks the evidence below its claim. Dropping evidence blocks the change.
propagate: evidence
fail-on: revise
