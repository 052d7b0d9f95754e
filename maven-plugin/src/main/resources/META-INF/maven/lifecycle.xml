<?xml version="1.0" encoding="UTF-8"?>
<!-- What the locate goal adds to the lifecycle that it forks. -->
<lifecycles>
  <lifecycle>
    <id>smartfl</id>
    <phases>
      <phase>
        <id>validate</id>
        <executions>
          <execution>
            <goals>
              <goal>watch</goal>
            </goals>
          </execution>
        </executions>
      </phase>
    </phases>
  </lifecycle>
</lifecycles>
