packages:
  - packages/*
  - plugins
  - datasets
onlyBuiltDependencies:
  # It compiles only on a system where none of its binaries loads.
  - "@photostructure/sqlite"
ignoredBuiltDependencies:
  - core-js
  - esbuild
  - koffi
  - msgpackr-extract
autoInstallPeers: false
