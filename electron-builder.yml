appId: app.placard.console
artifactName: Placard-${version}-${os}-${arch}.${ext}
icon: resources/icon.png
publish: null
extraMetadata:
  # Linux matches a window to its launcher by this name.
  desktopName: app.placard.console.desktop

files:
  - out/**
  - resources/**/*.png
  # Electron is the runtime here; this copy of Node is for `placard serve`.
  - '!**/node_modules/{node,node-bin-*,node-linux-*,node-darwin-*,node-win-*}{,/**}'
  # Only LiteSVM's binding is loaded, which needs none of these.
  - '!**/node_modules/{@solana,@solana-program}{,/**}'

# Every native part comes ready-built for Node-API, which Electron shares.
npmRebuild: false
# The system can neither load a library nor run a program from inside the archive.
asarUnpack:
  - '**/*.node'
  - '**/node_modules/@foundry-rs/anvil-*/bin/*'

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  # Placard keeps no cookies, and encrypting none would cost a second keychain prompt.
  enableCookieEncryption: false
  # Apple silicon will not run a program whose signature the fuses have broken.
  resetAdHocDarwinSignature: true

linux:
  target: [AppImage, deb]
  # `placard` is the command line.
  executableName: placard-desktop
  syncDesktopName: true
  category: Office
  maintainer: Placard
  synopsis: Operations console for advertising
appImage:
  # The default is --no-sandbox.
  executableArgs: []

mac:
  target: dmg
  category: public.app-category.business

win:
  target: nsis
nsis:
  oneClick: false
  include: resources/installer.nsh
