package parcels

import java.nio.file.Path
import kotlin.io.path.writeLines
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.async
import kotlinx.coroutines.awaitAll
import kotlinx.coroutines.coroutineScope

private const val VAT_PERCENT = 19

fun euros(cents: Int): String = "${cents / 100}.${(cents % 100).toString().padStart(2, '0')}"

class Invoices(private val shipments: Shipments, private val folder: Path) {
    /** Writes a file for each customer who owes something, and returns the sum of them all. */
    suspend fun writeAll(customers: List<String>): Int = coroutineScope {
        val owing = customers.associateWith(shipments::billable).filterValues { it.isNotEmpty() }
        val totals = owing.map { (customer, billed) -> async(Dispatchers.IO) { write(customer, billed) } }
        totals.awaitAll().sum()
    }

    private fun write(customer: String, billed: List<Shipment>): Int {
        val lines = billed.map { "${it.id};${it.country};${euros(it.cents)}" }
        val taxable = billed.filter { Zones.of(it.country) != Zone.WORLD }
        val vat = taxable.sumOf { it.cents }.percent(VAT_PERCENT)
        val total = billed.sumOf { it.cents } + vat
        folder.resolve("$customer.csv").writeLines(lines + "vat;${euros(vat)}" + "total;${euros(total)}")
        return total
    }
}
