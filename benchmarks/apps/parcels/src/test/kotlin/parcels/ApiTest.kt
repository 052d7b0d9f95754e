package parcels

import java.net.HttpURLConnection
import java.net.Proxy
import java.net.URI
import org.junit.jupiter.api.AfterEach
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Test

class ApiTest : DepotTestBase() {
    private val api = Api(courier)

    @AfterEach
    fun stop() = api.close()

    private fun get(path: String): Pair<Int, String> {
        val connection = URI("http://127.0.0.1:${api.port}$path").toURL().openConnection(Proxy.NO_PROXY) as HttpURLConnection
        val status = connection.responseCode
        val body = if (status < 400) connection.inputStream else connection.errorStream
        return status to body.use { it.readBytes().decodeToString() }
    }

    @Test
    fun `offers a price`() {
        assertEquals(200 to "10.69 in 5 days", get("/quote?grams=1500&size=30x20x10&to=ES"))
    }

    @Test
    fun `offers a faster one`() {
        assertEquals(200 to "16.04 in 3 days", get("/quote?grams=1500&size=30x20x10&to=ES&express=yes"))
    }

    @Test
    fun `says what is wrong`() {
        assertEquals(400 to "too heavy", get("/quote?grams=90000&size=30x20x10&to=ES"))
    }

    @Test
    fun `finds a new parcel`() {
        assertEquals(200 to "booked at the sender", get("/track?id=${courier.book("bakery", shoebox, "DE")}"))
    }

    @Test
    fun `does not find a wrong number`() {
        assertEquals(404, get("/track?id=7").first)
    }
}
