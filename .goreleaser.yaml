version: 2
project_name: gsnia
builds:
  - &build
    id: gsnia
    main: ./cmd/gsnia
    binary: gsnia
    env: [CGO_ENABLED=0]
    goos: [linux, darwin, windows]
    goarch: [amd64, arm64]
    flags: [-trimpath]
    ldflags: ["-s -w -X github.com/gsnia/gsnia/internal/version.release=v{{.Version}}"]
    mod_timestamp: "{{.CommitTimestamp}}"
  - <<: *build
    id: git-gsnia
    main: ./cmd/git-gsnia
    binary: git-gsnia
archives:
  - formats: [tar.gz]
    format_overrides:
      - goos: windows
        formats: [zip]
    files: [LICENSE, README.md, docs/*.md, docs/images/*, schemas/*.json]
checksum:
  name_template: checksums.txt
