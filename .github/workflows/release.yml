# On a tag such as v0.2.0, builds every package and attaches them to a draft release.
name: Release

on:
  push:
    tags: ["v[0-9]*"]

permissions:
  contents: read

defaults:
  run:
    shell: bash

env:
  DOTNET_CLI_TELEMETRY_OPTOUT: 1
  DOTNET_NOLOGO: 1

jobs:
  portable:
    name: NuGet, R and MATLAB
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - name: Check that the tag is the version
        run: |
          test "$GITHUB_REF_NAME" = "v$(dotnet msbuild src/MarkovGrove -getProperty:Version)"
          grep --line-regexp --fixed-strings "Version: ${GITHUB_REF_NAME#v}" r/DESCRIPTION
      - name: Build the NuGet packages
        run: dotnet pack --output dist -p:ToolPlatforms="linux-x64 linux-arm64 osx-x64 osx-arm64 win-x64"
      - name: Install and try the tool
        run: |
          dotnet tool install MarkovGrove.Cli --version "${GITHUB_REF_NAME#v}" --source dist --tool-path "$RUNNER_TEMP/tool"
          .github/smoke-test "$RUNNER_TEMP/tool/mgrove"
      - name: Build the R package, whose vignette runs the tool
        working-directory: dist
        run: |
          sudo apt-get update
          sudo apt-get install --yes --no-install-recommends pandoc r-cran-jsonlite r-cran-knitr r-cran-processx r-cran-rmarkdown
          MGROVE="$RUNNER_TEMP/tool/mgrove" R CMD build ../r
      - name: Add the MATLAB function
        run: cp matlab/mgrove.m dist
      - uses: actions/upload-artifact@v4
        with:
          name: portable
          path: dist
          if-no-files-found: error

  native:
    name: ${{ matrix.name }}
    needs: portable
    runs-on: ${{ matrix.runner }}
    # An executable needs the glibc that it was linked against, so Linux builds on an old one: 2.28.
    container: ${{ matrix.container }}
    strategy:
      fail-fast: false
      matrix:
        include:
          - { name: linux-x64, runner: ubuntu-24.04, container: "almalinux:8", wheel: manylinux_2_28_x86_64 }
          - { name: linux-x64-baseline, runner: ubuntu-24.04, container: "almalinux:8", processor: baseline }
          - { name: linux-x64-avx512, runner: ubuntu-24.04, container: "almalinux:8", processor: avx512 }
          - { name: linux-arm64, runner: ubuntu-24.04-arm, container: "almalinux:8", wheel: manylinux_2_28_aarch64 }
          - { name: osx-arm64, runner: macos-15, wheel: macosx_14_0_arm64 }
          - { name: osx-x64, runner: macos-15-intel, wheel: macosx_14_0_x86_64 }
          - { name: win-x64, runner: windows-2022, wheel: win_amd64 }
    env:
      FOLDER: mgrove-${{ github.ref_name }}-${{ matrix.name }}
      PROCESSOR: ${{ matrix.processor || 'avx2' }}
      PYTHON: ${{ matrix.container && 'python3.12' || 'python' }}
    steps:
      - name: Equip the container
        if: matrix.container
        run: dnf install --assumeyes clang dejavu-sans-fonts findutils git gzip libicu python3.12-pip tar zlib-devel
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - uses: actions/setup-python@v5
        if: ${{ !matrix.container }}
        with:
          python-version: "3.12"
      - name: Build the executable
        run: >-
          dotnet publish src/MarkovGrove.Cli -c Release --use-current-runtime
          -p:Native=true -p:NativeProcessor="$PROCESSOR" --output "$FOLDER"
      - name: Try the executable
        run: |
          if [[ $PROCESSOR == avx512 ]] && ! grep --quiet avx512vl /proc/cpuinfo; then
            echo "::warning::This runner lacks AVX-512, so only the refusal is tried."
            grep "needs a processor with AVX-512" <("$FOLDER/mgrove" --version 2>&1)
          else
            .github/smoke-test "$FOLDER/mgrove"
          fi
      - name: Build and try the wheel
        if: matrix.wheel
        env:
          MGROVE_WHEEL_PLATFORM: ${{ matrix.wheel }}
        run: |
          MGROVE_NATIVE="$PWD/$FOLDER" "$PYTHON" -m pip wheel --no-deps --wheel-dir dist ./python
          "$PYTHON" -m pip install dist/*.whl
          "$PYTHON" -c "import markovgrove; assert markovgrove.fit('examples/gait.csv', 'group').terms.p_value[0] < 0.05"
      - name: Pack the archive
        run: |
          mkdir -p dist
          cp LICENSE "$FOLDER"
          if [[ $RUNNER_OS == Windows ]]; then
            7z a "dist/$FOLDER.zip" "$FOLDER"
          else
            tar -czf "dist/$FOLDER.tar.gz" "$FOLDER"
          fi
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.name }}
          path: dist
          if-no-files-found: error

  draft:
    name: Draft the release
    needs: [portable, native]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          path: dist
          merge-multiple: true
      - name: Attach the packages and their checksums
        working-directory: dist
        env:
          GH_REPO: ${{ github.repository }}
          GH_TOKEN: ${{ github.token }}
        run: |
          packages=(*)
          sha256sum -- "${packages[@]}" >SHA256SUMS
          gh release create "$GITHUB_REF_NAME" --draft --verify-tag --generate-notes SHA256SUMS "${packages[@]}"
