- id: redispatch-validate
  name: redispatch validate
  description: Check Redispatch 2.0 XML files against their schema and BDEW's rules.
  entry: redispatch validate
  language: python
  files: (?i)\.xml(\.gz)?$
  # In one process, so that --history sees all the files.
  require_serial: true
