<aspectj>
  <aspects>
    <aspect name="demo.Counting"/>
  </aspects>
  <weaver>
    <include within="demo.Fare || demo.Counting"/>
  </weaver>
</aspectj>
