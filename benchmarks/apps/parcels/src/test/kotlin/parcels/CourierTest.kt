package parcels

import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.assertThrows

class CourierTest : DepotTestBase() {
    private fun book(customer: String = "bakery") = courier.book(customer, shoebox, "de")

    @Test
    fun `a booking is stored`() {
        assertEquals(Shipment(1, "DE", 486, Status.BOOKED), shipments.find(book()))
    }

    @Test
    fun `the fourth parcel is cheaper`() {
        val prices = List(4) { shipments.find(book())?.cents }
        assertEquals(listOf(486, 486, 486, 437), prices)
    }

    @Test
    fun `cancelled parcels earn nothing`() {
        repeat(3) { courier.cancel(book()) }
        assertEquals(486, shipments.find(book())?.cents)
    }

    @Test
    fun `shows the latest scan, whichever arrived last`() {
        val id = book()
        courier.scan(id, 90, "Kassel")
        courier.scan(id, 30, "Bremen")
        assertEquals("under way at Kassel", courier.track(id))
    }

    @Test
    fun `arrives`() {
        val id = book()
        courier.scan(id, 30, "Bremen")
        courier.scan(id, 200, "the door", atDoor = true)
        assertEquals(Status.DELIVERED, shipments.find(id)?.status)
    }

    @Test
    fun `cannot be called back once it has left`() {
        val id = book()
        courier.scan(id, 30, "Bremen")
        assertThrows<IllegalStateException> { courier.cancel(id) }
    }
}
