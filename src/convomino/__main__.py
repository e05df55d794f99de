"""`python -m convomino`."""

from convomino._cli import main

if __name__ == "__main__":
    main()
