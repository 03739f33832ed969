# Snakemake loads this profile by itself.
rerun-incomplete: true
keep-going: true
show-failed-logs: true
scheduler: greedy

# Snakemake (9.2 to 9.27) reads a --configfile before the Snakefile, and answers one that is missing or not
# UTF-8 with a traceback. Only a profile's code runs earlier. Should that module move, this does nothing.
__use_yte__: true
__definitions__:
  - |
    def open_utf8(path, **options):
        import sys

        try:
            with open(path, "rb") as file:
                if "\0" not in file.read().decode():
                    return open(path, **options)
        except OSError as error:
            print(f"Error: cannot read {path}: {error.strerror}. Correct the path.", file=sys.stderr)
            sys.exit(2)
        except UnicodeError:
            pass
        print(f"Error: {path} is not UTF-8 text. Save it as UTF-8.", file=sys.stderr)
        sys.exit(2)
  - |
    import sys

    for name, module in list(sys.modules.items()):
        if name.startswith("snakemake") and name.endswith(".configfile"):
            module.open = open_utf8
