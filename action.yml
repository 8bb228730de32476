name: gsnia
description: Say which elements of a GSN safety case a change affects, and in which product configurations.
branding:
  icon: shield
  color: blue

inputs:
  config:
    description: The gsnia.yaml to use, from the root of the workspace.
    default: ""
  comment:
    description: Whether to keep a comment on the pull request, true or false.
    default: "true"
  token:
    description: The token that comments, and that fetches the base commit if the checkout cannot.
    default: ${{ github.token }}
  fail-on:
    description: What fails the step, of revise, recheck and none. By default, what gsnia.yaml says.
    default: ""
  propagate:
    description: How findings spread, of evidence, claims and both. By default, what gsnia.yaml says.
    default: ""

outputs:
  revise:
    description: The number of elements to revise, signed off or not.
    value: ${{ steps.check.outputs.revise }}
  recheck:
    description: The number of elements to recheck, signed off or not.
    value: ${{ steps.check.outputs.recheck }}
  reuse:
    description: The number of elements that the change leaves alone.
    value: ${{ steps.check.outputs.reuse }}
  open:
    description: The number of findings that no sign-off covers.
    value: ${{ steps.check.outputs.open }}
  errors:
    description: The number of errors in the models.
    value: ${{ steps.check.outputs.errors }}
  report:
    description: The path of the JSON report.
    value: ${{ steps.check.outputs.report }}
  html-report:
    description: The path of the HTML report.
    value: ${{ steps.check.outputs.html-report }}

runs:
  using: composite
  steps:
    - name: Identify the source
      id: source
      shell: bash
      # hashFiles() cannot see outside the workspace, and a ref such as main moves.
      run: |
        cd "$GITHUB_ACTION_PATH"
        files() { find . -name .git -prune -o -type f -print0 | LC_ALL=C sort -z; }
        digest=$({ files; files | xargs -0 git hash-object --no-filters --; } | git hash-object --stdin)
        echo "digest=$digest" >>"$GITHUB_OUTPUT"
        echo "folder=$RUNNER_TEMP/gsnia-$digest" >>"$GITHUB_OUTPUT"

        # From 1.21 on, any Go fetches the version that go.mod asks for.
        for go in "$(command -v go)" "${RUNNER_TOOL_CACHE:-}"/go/*/*/bin/go{,.exe}; do
          if [[ -x $go && -n $(GOTOOLCHAIN=local "$go" env GOTOOLCHAIN) ]]; then
            echo "go=$go" >>"$GITHUB_OUTPUT"
            exit
          fi
        done
        command -v go >/dev/null || echo "install-go=true" >>"$GITHUB_OUTPUT"

    - name: Restore gsnia
      id: cache
      uses: actions/cache/restore@v4
      with:
        path: ${{ steps.source.outputs.folder }}
        key: gsnia-${{ runner.os }}-${{ runner.arch }}-${{ steps.source.outputs.digest }}

    - name: Install Go, if the runner has none
      if: steps.cache.outputs.cache-hit != 'true' && steps.source.outputs.install-go == 'true'
      uses: actions/setup-go@v6
      with:
        go-version: stable
        cache: false

    - name: Build gsnia
      if: steps.cache.outputs.cache-hit != 'true'
      shell: bash
      env:
        GSNIA_GO: ${{ steps.source.outputs.go }}
        GSNIA_FOLDER: ${{ steps.source.outputs.folder }}
      # The job's own Go settings, such as a target to cross-compile for, are not meant for this build.
      run: |
        cd "$GITHUB_ACTION_PATH"
        unset GOROOT GOOS GOARCH GOEXPERIMENT
        export GOTOOLCHAIN=auto GOWORK=off GOFLAGS=-buildvcs=false CGO_ENABLED=0
        "${GSNIA_GO:-go}" build -o "$GSNIA_FOLDER/" ./cmd/gsnia

    # Saved now, since actions/cache saves nothing at the end of a job that fails.
    - name: Save gsnia
      if: steps.cache.outputs.cache-hit != 'true'
      uses: actions/cache/save@v4
      with:
        path: ${{ steps.source.outputs.folder }}
        key: gsnia-${{ runner.os }}-${{ runner.arch }}-${{ steps.source.outputs.digest }}

    - name: Check the safety case
      id: check
      shell: bash
      env:
        GITHUB_TOKEN: ${{ inputs.token }}
        GSNIA_FOLDER: ${{ steps.source.outputs.folder }}
        GSNIA_CONFIG: ${{ inputs.config }}
        GSNIA_COMMENT: ${{ inputs.comment }}
        GSNIA_FAIL_ON: ${{ inputs.fail-on }}
        GSNIA_PROPAGATE: ${{ inputs.propagate }}
      run: |
        "$GSNIA_FOLDER/gsnia" github \
          ${GSNIA_CONFIG:+"--config=$GSNIA_CONFIG"} \
          ${GSNIA_COMMENT:+"--comment=$GSNIA_COMMENT"} \
          ${GSNIA_FAIL_ON:+"--fail-on=$GSNIA_FAIL_ON"} \
          ${GSNIA_PROPAGATE:+"--propagate=$GSNIA_PROPAGATE"}
