<configuration>
  <!-- axb speaks to its user itself. -Daxb.log=DEBUG shows the libraries' logs; for Akka's, see docs/cluster.md. -->
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%d{HH:mm:ss.SSS} %-5level %logger{24} %msg%n</pattern>
    </encoder>
  </appender>
  <root level="${axb.log:-OFF}">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
