name: Diff

on:
  pull_request:

# The summary of a run needs no permission to write, so this works for forks too.
permissions:
  contents: read

concurrency:
  group: diff-${{ github.ref }}
  cancel-in-progress: true

jobs:
  diff:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    env:
      DOTNET_CLI_TELEMETRY_OPTOUT: 1
      DOTNET_NOLOGO: 1
    steps:
      # This checks out the pull request merged into its base, which is that commit's first parent.
      - uses: actions/checkout@v4
        with:
          fetch-depth: 2
          persist-credentials: false
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - run: dotnet restore build --locked-mode
      - run: dotnet build build --no-restore
      - name: Show which numbers and verdicts moved
        shell: bash
        run: dotnet run --project build --no-build -- --target=Diff --against=HEAD^1 | tee -a "$GITHUB_STEP_SUMMARY"
