# Build with `npm run dist`, which adds the runtime, the update feed, the notices and the deb.
appId: app.placard.console
artifactName: Placard-${version}-${os}-${arch}.${ext}
icon: resources/icon.png
publish: null
extraMetadata:
  main: out/main/packaged.js
  # Linux matches a window to its launcher by this name.
  desktopName: app.placard.console.desktop

files:
  - out/**
  - '!out/*/licences.json'
  - '!out/main/.cache'
  - resources/icon.png
  - resources/tray/*.png
  - LICENSE
  # Electron is the runtime here; this copy of Node is for an install from npm.
  - '!**/node_modules/{node,node-bin-*,node-linux-*,node-darwin-*,node-win-*}{,/**}'
  # Only LiteSVM's binding is loaded, which needs none of these.
  - '!**/node_modules/{@solana,@solana-program,chalk,commander,undici-types,ws}{,/**}'
  # keytar comes built for thirteen systems, with what it takes to build it again.
  - '!**/node_modules/keytar/prebuilds/!(${platform}-${arch}){,/**}'
  - '!**/node_modules/{keytar/src,keytar/script,node-addon-api}{,/**}'

# Placard is written in English. These also give date fields and native menus their words.
electronLanguages: [en-GB, en-US]

# Every native part comes ready-built for Node-API, which Electron shares.
npmRebuild: false
# The system can neither load a library nor run a program from inside the archive.
asarUnpack:
  - '**/*.node'
  - '**/node_modules/@foundry-rs/anvil-*/bin/*'
  # GTK reads this itself, for the About box.
  - resources/icon.png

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
  synopsis: Operations console for advertising
toolsets:
  # The default runtime needs FUSE 2, which current Ubuntu, Debian and Fedora lack.
  appimage: 1.0.3
appImage:
  # The default is --no-sandbox.
  executableArgs: []

mac:
  # Updates come as the zip.
  target: [dmg, zip]
  category: public.app-category.business

win:
  target: nsis
nsis:
  oneClick: false
  include: resources/installer.nsh
