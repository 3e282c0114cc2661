# The same stack for conda and Binder. A test keeps the ranges equal to pyproject.toml's.
name: tikhonov-core
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.12  # Binder ignores a range of Python versions
  - numpy>=2.0,<3
  - scipy>=1.15,<2
  - matplotlib>=3.9.2,<4
  - cycler>=0.11
  - pandas>=2.2.2,<4
  - charset-normalizer>=3.3,<4
  - openpyxl>=3.1.5,<4
  - papermill>=2.6,<3
  - jupyter_client>=7.4.9,<9
  - ipykernel>=6.17.1,<8
  - ipython>=7.34
  - ipywidgets>=7.7.1,<9
  - jupyterlab>=4.2,<5
  - psutil>=5.9.5
  - pytest>=8,<10
  - pytest-xdist>=3.6.1,<4
  - nbval>=0.11,<0.12
  - hypothesis>=6.100,<7
  - mpmath>=1.3,<2
  - hatchling>=1.27
  - editables>=0.3
  - pip
  - pip:
      - --editable .  # brings finufft where it has a wheel
