# conda env create --file environment.yml && conda activate quarkdec && pip install --no-deps --editable .
name: quarkdec
channels: [conda-forge, bioconda, nodefaults]
dependencies:
  - python>=3.11
  - pip
  - python-igraph>=0.11.8
  - leidenalg>=0.10.2
  - matplotlib-base>=3.9
  - numba>=0.61
  - numpy>=2.0
  - openpyxl>=3.1
  - pandas>=3.0
  - psutil>=6.0
  - pyarrow>=18
  - rich>=13.9
  - scikit-learn>=1.6
  - scipy>=1.15
  - threadpoolctl>=3.5
  - typer>=0.16
  - jinja2>=3.1
  - jsonschema>=4.23
  - pooch>=1.8
  - pyyaml>=6.0
  - requests>=2.32
  - snakemake-minimal>=9
