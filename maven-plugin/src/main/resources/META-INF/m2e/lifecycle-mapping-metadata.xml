<?xml version="1.0" encoding="UTF-8"?>
<!-- Eclipse's incremental builds run no tests, so there is nothing to locate in them. -->
<lifecycleMappingMetadata>
  <pluginExecutions>
    <pluginExecution>
      <pluginExecutionFilter>
        <goals>
          <goal>locate</goal>
          <goal>watch</goal>
        </goals>
      </pluginExecutionFilter>
      <action>
        <ignore/>
      </action>
    </pluginExecution>
  </pluginExecutions>
</lifecycleMappingMetadata>
