package parcels

import java.nio.file.Path
import kotlin.io.path.listDirectoryEntries
import kotlin.io.path.name
import kotlin.io.path.readLines
import kotlinx.coroutines.runBlocking
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.io.TempDir

class InvoicesTest : DepotTestBase() {
    @TempDir
    lateinit var folder: Path

    private fun bill(vararg customers: String) = runBlocking { Invoices(shipments, folder).writeAll(customers.toList()) }

    @Test
    fun `lists each parcel`() {
        shipments.add("bakery", "DE", 486)
        shipments.add("bakery", "FR", 1_205)
        bill("bakery")
        assertEquals(listOf("1;DE;4.86", "2;FR;12.05", "vat;3.21", "total;20.12"), folder.resolve("bakery.csv").readLines())
    }

    @Test
    fun `exports are free of tax`() {
        shipments.add("bakery", "JP", 1_944)
        bill("bakery")
        assertEquals("total;19.44", folder.resolve("bakery.csv").readLines().last())
    }

    @Test
    fun `adds up all customers`() {
        shipments.add("bakery", "DE", 1_000)
        shipments.add("florist", "DE", 2_000)
        assertEquals(3_570, bill("bakery", "florist"))
    }

    @Test
    fun `nobody gets an empty one`() {
        shipments.add("bakery", "DE", 1_000)
        bill("bakery", "florist")
        assertEquals(listOf("bakery.csv"), folder.listDirectoryEntries().map { it.name })
    }
}
