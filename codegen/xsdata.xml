<?xml version="1.0" encoding="UTF-8"?>
<Config xmlns="http://pypi.org/project/xsdata">
  <Output maxLineLength="100">
    <Package>bindings</Package>
    <Format slots="true">dataclasses</Format>
    <Structure>single-package</Structure>
    <DocstringStyle>Google</DocstringStyle>
    <!-- Otherwise every number that has a pattern becomes a str. The XSD still checks them. -->
    <IgnorePatterns>true</IgnorePatterns>
  </Output>
  <!-- Codes that make no readable Python name. -->
  <Substitutions>
    <Substitution type="field" search="^10YCB-GERMANY--8$" replace="GERMANY"/>
    <Substitution type="field" search="^10YDE-ENBW-----N$" replace="TRANSNET_BW"/>
    <Substitution type="field" search="^10YDE-EON------1$" replace="TENNET"/>
    <Substitution type="field" search="^10YDE-RWENET---I$" replace="AMPRION"/>
    <Substitution type="field" search="^10YDE-VE-------2$" replace="FIFTY_HERTZ"/>
    <Substitution type="field" search="^10YFLENSBURG---3$" replace="FLENSBURG"/>
    <Substitution type="field" search="^11YRBAHNSTROM--P$" replace="BAHNSTROM"/>
    <Substitution type="field" search="^8716867000016$" replace="ACTIVE_POWER"/>
    <Substitution type="field" search="^PT(\d+)_M$" replace="PT\1M"/>
    <Substitution type="field" search="(^|_)m_rid$" replace="\1mrid"/>
    <Substitution type="field" search="^dtd_bdewnachrichten" replace="dtd_bdew_nachrichten"/>
    <Substitution type="field" search="^ma_st_r_nr$" replace="mastr_nr"/>
    <Substitution type="field" search="_p_srtype_" replace="_psr_type_"/>
  </Substitutions>
</Config>
