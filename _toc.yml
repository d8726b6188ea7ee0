format: jb-book
root: book/index
parts:
  - caption: Chapters
    numbered: 3
    chapters:
      - file: book/1-liquid-entropy
      - file: book/2-normal-volume
      - file: book/3-semi-ideal-gas
      - file: book/4-two-phase-isentrope
        sections:
          - file: book/4b-relief-valve
      - file: book/5-tammann-turbines
        sections:
          - file: book/5b-covolume
  - caption: How to
    chapters:
      - file: book/data-sheet
      - file: book/inputs
  - caption: Appendices
    chapters:
      - file: book/ledger
      - file: book/accuracy
      - file: book/symbols
      - file: book/interface
      - file: book/references
