identity = declare_dependency(dependencies: channel)
