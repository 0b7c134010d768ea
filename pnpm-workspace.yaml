packages:
  - packages/*
  - examples/*
  - tests/*
  - bench
# The examples depend on the root, which is the published package.
ignoreWorkspaceCycles: true
confirmModulesPurge: false
updateNotifier: false
# The tests use only the reducers of Redux DevTools' monitor, and not its user interface.
overrides:
  '@redux-devtools/app-core>@emotion/react': '-'
  '@redux-devtools/app-core>@emotion/styled': '-'
  '@redux-devtools/app-core>@redux-devtools/chart-monitor': '-'
  '@redux-devtools/app-core>@redux-devtools/core': '-'
  '@redux-devtools/app-core>@redux-devtools/inspector-monitor': '-'
  '@redux-devtools/app-core>@redux-devtools/inspector-monitor-test-tab': '-'
  '@redux-devtools/app-core>@redux-devtools/inspector-monitor-trace-tab': '-'
  '@redux-devtools/app-core>@redux-devtools/log-monitor': '-'
  '@redux-devtools/app-core>@redux-devtools/rtk-query-monitor': '-'
  '@redux-devtools/app-core>@redux-devtools/slider-monitor': '-'
  '@redux-devtools/app-core>@redux-devtools/ui': '-'
  '@redux-devtools/app-core>d3-state-visualizer': '-'
  '@redux-devtools/app-core>javascript-stringify': '-'
  '@redux-devtools/app-core>jsondiffpatch': '-'
  '@redux-devtools/app-core>react-icons': '-'
  '@redux-devtools/app-core>react-is': '-'
  '@redux-devtools/app-core>redux-persist': '-'
