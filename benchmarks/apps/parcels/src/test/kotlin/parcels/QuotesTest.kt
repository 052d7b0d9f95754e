package parcels

import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.assertThrows
import org.junit.jupiter.params.ParameterizedTest
import org.junit.jupiter.params.provider.CsvSource

class QuotesTest {
    @ParameterizedTest
    @CsvSource("DE, 486, 1", "fr, 875, 3", "NL, 875, 3", "SE, 1069, 5", "JP, 1944, 12")
    fun `depends on the destination`(country: String, cents: Int, days: Int) {
        assertEquals(Quote(cents, days), quote(shoebox, country))
    }

    @ParameterizedTest
    @CsvSource("2000, 486", "2001, 756", "9000, 1134", "31500, 2052")
    fun `depends on the weight`(grams: Int, cents: Int) {
        assertEquals(cents, quote(shoebox.copy(grams = grams), "DE").cents)
    }

    @Test
    fun `a large light box pays for its room`() {
        assertEquals(1134, quote(Parcel(500, listOf(40, 35, 20)), "DE").cents)
    }

    @Test
    fun `skis cost extra`() {
        assertEquals(3256, quote(Parcel(4_000, listOf(10, 180, 10)), "DE").cents)
    }

    @Test
    fun `express is dearer and faster`() {
        assertEquals(Quote(1312, 2), quote(shoebox, "AT", express = true))
    }

    @ParameterizedTest
    @CsvSource("5000, 686", "100000, 1986")
    fun `valuables are covered`(worth: Int, cents: Int) {
        assertEquals(cents, quote(shoebox.copy(insuredCents = worth), "DE").cents)
    }

    @Test
    fun `a piano is refused`() {
        assertThrows<IllegalArgumentException> { quote(shoebox.copy(grams = 200_000), "DE") }
    }
}
