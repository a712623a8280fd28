executable('hlabench', files('hlabench.cpp'), dependencies: librti1516e)
