# Snakemake loads this profile by itself.
rerun-incomplete: true
keep-going: true
show-failed-logs: true
scheduler: greedy

# Snakemake reads a --configfile before the Snakefile, and answers one that is not UTF-8 with a traceback.
# Only a profile's code runs earlier.
__use_yte__: true
__definitions__:
  - |
    def open_utf8(path, **options):
        with open(path, "rb") as file:
            data = file.read()
        if b"\0" in data or data.decode(errors="replace").encode() != data:
            import sys

            print(f"Error: {path} is not UTF-8 text. Save it as UTF-8.", file=sys.stderr)
            sys.exit(2)
        return open(path, **options)
  - |
    import sys

    for name, module in list(sys.modules.items()):
        if name.startswith("snakemake") and name.endswith(".configfile"):
            module.open = open_utf8
