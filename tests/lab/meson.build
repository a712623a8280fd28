test('lab', files('run.py'), env: test_environment, protocol: 'tap', timeout: 300)
