bfcp = declare_dependency(dependencies: channel)
