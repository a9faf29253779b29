name: duos
channels:
  - conda-forge
dependencies:
  - python=3.12
  - pyspark=4.1.2
  - ipykernel
  - nbconvert
  - matplotlib-base
