packages:
  - packages/*
  - plugins
  - datasets
  - leaderboard
onlyBuiltDependencies:
  # It compiles only on a system where none of its binaries loads.
  - "@photostructure/sqlite"
ignoredBuiltDependencies:
  - core-js
  - esbuild
  - koffi
  - msgpackr-extract
autoInstallPeers: false
