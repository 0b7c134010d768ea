packages:
  - packages/*
  - examples/*
  - tests/*
  - bench
# The examples depend on the root, which is the published package.
ignoreWorkspaceCycles: true
confirmModulesPurge: false
updateNotifier: false
