name: iterhash check
description: Tests your hash code against iterhash's reference, with a suite of checks.
inputs:
  suite:
    description: The JSON file that lists the checks.
    required: true
  time:
    description: Seconds for each check. By default, what the suite says.
    default: ""
  portable:
    description: Whether to test on other processors too, under qemu-user.
    default: "false"
  packages:
    description: Packages of Debian or Ubuntu that the code needs, parted by spaces.
    default: ""
  out:
    description: The folder for the reports. Findings that are already in it are replayed first.
    default: iterhash-findings
  artifact:
    description: The name under which that folder is uploaded; empty for no upload.
    default: iterhash-findings
outputs:
  status:
    description: 0 for a clean run, 1 for findings, and 2 for an error.
    value: ${{ steps.check.outputs.status }}
runs:
  using: composite
  steps:
    - id: check
      shell: bash
      run: '"$GITHUB_ACTION_PATH/run"'
      env:
        INPUT_SUITE: ${{ inputs.suite }}
        INPUT_TIME: ${{ inputs.time }}
        INPUT_PORTABLE: ${{ inputs.portable }}
        INPUT_PACKAGES: ${{ inputs.packages }}
        INPUT_OUT: ${{ inputs.out }}
    - if: always() && inputs.artifact != ''
      uses: actions/upload-artifact@v7
      with:
        name: ${{ inputs.artifact }}
        path: ${{ inputs.out }}
        if-no-files-found: ignore
