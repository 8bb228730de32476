name: Safety case
on:
  pull_request:
  merge_group:
permissions:
  contents: read
  pull-requests: write
concurrency:
  group: assurance-${{ github.ref }}
  cancel-in-progress: true
jobs:
  gsnia:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - uses: ./
        with:
          config: assurance/gsnia.yaml
