- id: redispatch-validate
  name: redispatch validate
  description: Check Redispatch 2.0 XML files against their schema and BDEW's rules.
  entry: redispatch validate --against-git
  language: python
  files: (?i)\.xml(\.gz)?$
  # With history, each process would read all the files again.
  require_serial: true
