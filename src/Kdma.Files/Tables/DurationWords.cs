using System.Collections.Frozen;
using Kdma.Scheduling;

namespace Kdma.Files.Tables;

/// <summary>What follows a number to make it a duration, in the major European and East Asian languages.</summary>
internal static class DurationWords
{
    private static readonly FrozenSet<string> Hours = Set(
        "h hr hrs hs hour hours std stdn stunde stunden heure heures hora horas ora ore uur uren tim timme timmar "
            + "time timer tunti tuntia godz godzina godziny godzin hod hodina hodiny hodin óra saat ώρα ώρες "
            + "ч час часа часов год 時間 时间 小时 小時 시간"
    );

    private static readonly FrozenSet<string> Minutes = Set(
        "m mn min mins minute minutes minuten minuto minutos minuti minuut minut minuta minuty minuter minutter "
            + "minuuttia perc dk dak dakika λεπτά м мин минута минуты минут хв 分 分間 分钟 分鐘 분 ' ′ ’"
    );

    private static readonly FrozenSet<string> Seconds = Set(
        "s sec secs second seconds sek sekunde sekunden seconde secondes seconden seg segundo segundos secondo "
            + "secondi sekund sekunda sekundy sekunder sekuntia mp sn saniye δευτ с сек секунда секунды секунд "
            + "秒 秒間 秒钟 秒鐘 초 \" ″ ” '' ′′ ’’"
    );

    private static readonly FrozenSet<string> Days = Set(
        "d day days tag tage tg j jour jours día días dia dias giorno giorni gg dag dagen dagar dage dni dzień "
            + "gün д дн день дня дней 日 日間 天 일"
    );

    public static TimeUnit? UnitOf(string word)
    {
        if (Hours.Contains(word))
        {
            return TimeUnit.Hours;
        }

        if (Minutes.Contains(word))
        {
            return TimeUnit.Minutes;
        }

        return Seconds.Contains(word) ? TimeUnit.Seconds : null;
    }

    public static bool IsDay(string word) => Days.Contains(word);

    private static FrozenSet<string> Set(string words) =>
        words.Split(' ').ToFrozenSet(StringComparer.OrdinalIgnoreCase);
}
