# conda env create --file environment.yml, in this folder. A test keeps the ranges equal to pyproject.toml.
name: quarkdec
channels: [conda-forge]
dependencies:
  - python>=3.11
  - pip
  - python-igraph>=0.11.8
  - leidenalg>=0.10.2
  - matplotlib-base>=3.9
  - numba>=0.61
  - numpy>=1.26
  - openpyxl>=3.1
  - pandas>=2.2
  - psutil>=6.0
  - pyarrow>=18
  - rich>=13.9
  - scikit-learn>=1.6
  - scipy>=1.15
  - threadpoolctl>=3.5
  - typer>=0.16
  - xlrd>=2.0.1
  - jinja2>=3.1
  - jsonschema>=4.23
  - pyyaml>=6.0
  - requests>=2.32.2
  - distributed>=2025.1
  - immutables  # Snakemake needs it, and pip would compile it for a new Python
  - pip:
      - snakemake>=9.2
      - --editable .
