<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-morendo-patch">
    <comment>Morendo patch</comment>
    <sub-class-of type="text/plain"/>
    <icon name="app.morendo.synth"/>
    <glob pattern="*.morendo"/>
  </mime-type>
  <mime-type type="application/x-morendo-set">
    <comment>Morendo set list</comment>
    <sub-class-of type="text/plain"/>
    <icon name="app.morendo.synth"/>
    <glob pattern="*.morendo-set"/>
  </mime-type>
</mime-info>
