package demo

import io.kotest.core.spec.style.DescribeSpec
import io.kotest.matchers.shouldBe
import kotlinx.coroutines.test.runTest

class LegTest : DescribeSpec({
  describe("a leg") {
    it("covers a short ride") { runTest { Fare().leg(2) shouldBe 200 } }
    it("is lower on a long ride") { runTest { Fare().leg(20) shouldBe 1950 } }
    it("!is never run") { error("it ran") }
  }
})
