<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-mcbgui">
    <comment>mcbgui graph document</comment>
    <sub-class-of type="application/json"/>
    <icon name="mcbgui"/>
    <glob pattern="*.mcb"/>
  </mime-type>
</mime-info>
