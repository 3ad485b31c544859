name: Test and release

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

jobs:
  linux:
    # The oldest runner, because the package needs a C library as new as its builder's.
    runs-on: ubuntu-22.04
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - name: Install the system packages
        working-directory: packaging
        run: sudo python3 -B -c "import bootstrap as b; raise SystemExit(not b.ensure_debian_packages(b.QT_PACKAGES))"
      - run: bash .ci/run
      - run: python packaging/bootstrap.py deb
      - uses: actions/upload-artifact@v4
        with:
          name: linux
          path: dist/

  windows:
    runs-on: windows-latest
    env:
      HAS_CERTIFICATE: ${{ secrets.SIGNING_CERTIFICATE != '' }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: choco install nsis --no-progress --yes
      - name: Prepare signing, if the repository has a certificate
        if: env.HAS_CERTIFICATE == 'true' && startsWith(github.ref, 'refs/tags/')
        env:
          CERTIFICATE: ${{ secrets.SIGNING_CERTIFICATE }}
          PASSWORD: ${{ secrets.SIGNING_PASSWORD }}
          TIMESTAMP_URL: ${{ vars.SIGNING_TIMESTAMP_URL }}
        run: |
          $file = "$env:RUNNER_TEMP\signing.pfx"
          [IO.File]::WriteAllBytes($file, [Convert]::FromBase64String($env:CERTIFICATE))
          $password = ConvertTo-SecureString $env:PASSWORD -AsPlainText -Force
          $thumbprint = (Import-PfxCertificate $file Cert:\CurrentUser\My -Password $password).Thumbprint
          Remove-Item $file
          (Get-Item "${env:ProgramFiles(x86)}\Windows Kits\10\bin\*\x64\signtool.exe")[-1].DirectoryName >> $env:GITHUB_PATH
          "BRIDGERATER_SIGN=signtool sign /fd sha256 /td sha256 /tr $env:TIMESTAMP_URL /sha1 $thumbprint" >> $env:GITHUB_ENV
      - run: python packaging/bootstrap.py windows
      - name: Install it and run the self-check
        run: |
          Start-Process (Get-Item dist\*-setup.exe) /S -Wait
          & "$env:LOCALAPPDATA\Programs\BridgeRater\bridgerater.exe" --self-check
      - uses: actions/upload-artifact@v4
        with:
          name: windows
          path: dist/

  release:
    if: startsWith(github.ref, 'refs/tags/')
    needs: [linux, windows]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          path: dist
          merge-multiple: true
      - name: Attach the installers, if the tag is their version
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: |
          test -f "dist/BridgeRater-${GITHUB_REF_NAME#v}-setup.exe"
          gh release view "$GITHUB_REF_NAME" || gh release create "$GITHUB_REF_NAME" --generate-notes
          gh release upload "$GITHUB_REF_NAME" dist/* --clobber
