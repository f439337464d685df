<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>app.morendo.synth</id>
  <name>Morendo</name>
  <summary>Perform on a synthesizer built around its envelope</summary>
  <metadata_license>MIT</metadata_license>
  <project_license>MIT</project_license>
  <description>
    <p>
      Morendo is a synthesizer for people who perform with a MIDI controller, the mouse or the computer keyboard.
      Its envelope editor shows every sounding voice as it travels along the curve.
    </p>
    <p>It has presets, undo, MIDI learn, MPE, half pedal, Scala tunings and recording.</p>
  </description>
  <launchable type="desktop-id">app.morendo.synth.desktop</launchable>
  <provides>
    <binary>morendo</binary>
    <mediatype>audio/midi</mediatype>
    <mediatype>application/x-morendo-patch</mediatype>
    <mediatype>application/x-morendo-set</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
  <releases>
    <release version="@VERSION@" date="@DATE@"/>
  </releases>
</component>
