### Translated from en.ftl by an AI model. No native speaker has checked it.

language-name = Español
language-direction = ltr
language-credit = Esta traducción la hizo un modelo de IA. Ningún hablante nativo la ha revisado.

title = Entrenador de RCP
safety-warning = Para practicar con un maniquí o un cojín. Nunca con una persona.
safety-emergency = En una emergencia, llama al número de emergencias.
hold-picture = Bien: el teléfono va sujeto encima de las manos, sobre el talón de la mano. Mal: está debajo de las manos.
hold-right = Sobre el talón de la mano
hold-wrong = Nunca bajo las manos
hold-how = Sujeta el teléfono al dorso de la mano de arriba con una muñequera o bandas para el pelo: el texto hacia ti y su centro, en lo posible, justo sobre el talón de la mano.
start-lesson = ¿No sabes RCP? Aprende en 3 minutos
start-practice = Practicar
start-test = Hacer una prueba
watch = Ver un reanimador simulado
choose-patient = Maniquí
choose-ratio = Ventilaciones
choose-length = Duración
choose-unit = Unidad
choose-language = Idioma
choose-sound = Sonido
patient-adult = Adulto
patient-child = Niño
patient-infant = Bebé
breaths-none = Sin ventilar
breaths-after = 2 ventilaciones cada { $count }
length-seconds = { $seconds } s
length-minutes = { $minutes } min
unit-mm = mm
    .name = Milímetros
unit-in = pulg.
    .name = Pulgadas
earlier = Intentos anteriores
update-ready = Hay una versión nueva. Cárgala
limits = Qué detecta y qué no
    .lines =
        Mide cuánto se desplaza el teléfono. Pon el maniquí o el cojín en el suelo: lo que se hunde una cama contaría como profundidad.
        Con un maniquí de bebé, sujeta el teléfono a la mano que comprime.
        No detecta si te quedas apoyado en el pecho, dónde están tus manos ni las ventilaciones.
        No es un dispositivo médico, y aprobar no equivale a un certificado.
        Los intentos se quedan en este navegador. No se envía nada, salvo que te unas a una clase.
licences = Versión { $version } y licencias

coaching = Entrenamiento
simulated = Reanimador simulado.
simulated-nobody = No se está midiendo a nadie.
simulated-no-sensor = Este equipo no tiene sensor de movimiento. Para entrenar, abre esta página en un teléfono.
cue-waiting = Esperando al sensor
cue-ready = Prepárate
    .spoken = Prepárate
cue-start = Comprime ya
    .spoken = Empieza a comprimir
    .tip = Aún no se detectan compresiones. Comprime con firmeza, una vez con cada tono.
cue-idle = No pares
cue-paused = En pausa
cue-testing = Continúa
cue-time_up = Se acabó
    .spoken = Se acabó el tiempo. Detente
cue-good = Bien
    .spoken = Muy bien
    .tip = Eso es. Sigue hasta que se llene la barra.
cue-harder = Más fuerte
    .spoken = Comprime más fuerte
    .tip = Hunde más el pecho. Mantén los brazos rectos y usa tu peso.
cue-softer = Menos profundo
    .spoken = No tan profundo
    .tip = Hunde un poco menos el pecho: quédate entre las dos líneas.
cue-release = Deja subir
    .spoken = Deja subir el pecho
    .tip = Deja que el pecho suba del todo tras cada compresión.
cue-faster = Más rápido
    .spoken = Más rápido
    .tip = Acelera: una compresión con cada tono, casi dos por segundo.
cue-slower = Más lento
    .spoken = Ve más lento
    .tip = Baja el ritmo: solo una compresión con cada tono.
cue-steady = Constante
    .spoken = Sé constante
    .tip = Haz cada compresión igual que la anterior.
cue-unsure = Dudoso: continúa
    .tip = El teléfono no puede medir estas compresiones. Sujétalo bien y comprime en vertical.
cue-resume = Reanuda
    .spoken = Reanuda las compresiones
cue-switch = Relevo
    .spoken = Cambio de reanimador
cue-breathe = Ventila 2 veces
    .spoken = Da dos ventilaciones
cue-fault = Sin señal: continúa
    .spoken = Sin señal. Continúa
test-briefing = Arrodíllate y coloca las manos. No habrá ritmo guía ni consejos. El tiempo corre desde tu primera compresión: sigue hasta que se acabe.
live-depth = { $unit } de prof.
live-rate = por min ({ $band })
live-count = compresiones
live-count-of = de { $count }
live-count-over = más de { $count }
stop = Parar
stop-checking = No te muevas…
stop-refused = Aún se mueve. Toca otra vez
warning-screen = Este navegador no mantiene la pantalla encendida. Pon el bloqueo automático en 5 minutos o más.
warning-voice = Este teléfono no tiene voz en español: los avisos serán melodías cortas.
warning-sound = El sonido se detuvo. Toca la pantalla para activarlo.

trouble-slow = El sensor de este teléfono es demasiado lento, así que la profundidad es aproximada y no se evalúa. El ritmo y el recuento siguen siendo válidos. Puede ayudar desactivar el ahorro de batería.
trouble-polled = Este navegador lee el sensor de forma irregular, así que la profundidad es aproximada y no se evalúa. El ritmo y el recuento siguen siendo válidos.
trouble-scale = El sensor de este teléfono mide mal la gravedad, así que la profundidad es demasiado imprecisa para mostrarla.
trouble-useless = El sensor de este teléfono es lentísimo: hasta el recuento es aproximado. Prueba otro navegador u otro teléfono.
trouble-clipping = Algunas compresiones fueron demasiado bruscas para el sensor de este teléfono, así que su profundidad no se evalúa.
trouble-gaps = Las lecturas del sensor tienen cortes, y las compresiones cercanas a uno no se evalúan. Prueba a cerrar otras aplicaciones.
trouble-rocking = Tu mano se balancea, así que la profundidad es dudosa. Comprime en vertical, sin inclinarla, y mantén el teléfono sobre el talón de la mano.
trouble-interrupted = El sensor se interrumpió. Todo lo anterior se conserva. Mantén esta página en primer plano.

kind-practice = Práctica
kind-test = Prueba de { $length }
kind-lesson = Primera lección
kind-simulated = Reanimador simulado
verdict-passed = Aprobado
verdict-failed = No aprobado
verdict-unjudged = No se pudo evaluar
verdict-lesson-finished = Lección terminada
verdict-lesson-unfinished = Lección sin terminar
score-out-of = de 100
score-none = Sin puntuación
miss-depth-low = Al { $percent } % de las compresiones les faltó profundidad.
miss-depth-high = El { $percent } % de las compresiones fueron demasiado profundas.
miss-rate_by_time-low = Comprimiste demasiado despacio el { $percent } % del tiempo.
miss-rate_by_time-high = Comprimiste demasiado rápido el { $percent } % del tiempo.
miss-rate-low = El { $percent } % de las compresiones fueron demasiado lentas.
miss-rate-high = El { $percent } % de las compresiones fueron demasiado rápidas.
reason-most_right = Para aprobar, hace falta al menos un { $needed } % de acierto.
reason-no_compressions = No se detectaron compresiones.
reason-walking = El movimiento parece de alguien que camina, no de compresiones torácicas.
reason-unsure = { $unsure } de { $count } compresiones no se { $unsure ->
        [one] pudo
       *[other] pudieron
    } medir con certeza.
reason-too_few = Hubo muy pocas compresiones para evaluar: solo { $count }.
reason-sensor_fault = El sensor no dio datos útiles durante { $seconds } s.
reason-cut_short = La prueba se detuvo tras { $seconds } de { $test_seconds } s.
reason-unfinished = La prueba no se terminó.
reason-low_score = La puntuación es inferior a { $needed }.
reason-wrong_cycles = Las pausas para ventilar no se hicieron cada { $count } compresiones.
reason-skipped_breaths =
    Las ventilaciones tras { $count } compresiones se omitieron { $times ->
        [one] una vez
       *[other] { $times } veces
    }.
reason-not_all_at_once = Solo el { $percent } % de las compresiones tuvieron a la vez la profundidad y el ritmo correctos; se necesita el { $needed } %.
reason-stopped = Dejaste de comprimir tras { $seconds } de { $test_seconds } s.
reason-long_pause = Una pausa duró { $seconds } s; el límite es de { $limit } s.
reason-hands_off = Comprimiste el { $percent } % del tiempo; se necesita el { $needed } %.
advice-depth = Ahora practica: la profundidad
    .how = Comprime en vertical, siempre igual: el objetivo es { $band } { $unit }.
    .low = Comprime más profundo: el objetivo es { $band } { $unit }.
    .high = Comprime menos profundo: el objetivo es { $band } { $unit }.
advice-rate = Ahora practica: el ritmo
    .how = Sigue el ritmo, de 100 a 120 por minuto, y mantenlo constante.
    .low = Comprime más rápido: practica con el ritmo, de 100 a 120 por minuto.
    .high = Comprime más despacio: practica con el ritmo, de 100 a 120 por minuto.
advice-hands_on = Ahora practica: no interrumpir
    .how = Sigue hasta el final y haz que cada pausa dure menos de 10 segundos.
advice-ratio = Ahora practica: contar hasta las ventilaciones
    .how = Cuenta en voz alta y, al llegar al número fijado, detente para dar dos ventilaciones.
advice-longer = Lo siguiente: aguantar
    .how = No hubo fallos. Intenta mantenerlo en una prueba de dos minutos.
advice-refresh = Lo siguiente: no perder la práctica
    .how = No hubo fallos. La habilidad se pierde en meses, así que vuelve a practicar en unas semanas.
not-kept = Este navegador no pudo conservar el intento. Si lo quieres, guárdalo como archivo.
cut-short = La página se cerró durante este intento. Esto es lo que había registrado.
again = Repetir
done = Listo
save = Guardar archivo
save-failed = No se pudo compartir el archivo. Inténtalo de nuevo.
save-why = Para un análisis completo, guarda el archivo y ábrelo con:
forget = Borrar este intento
forget-sure = ¿Borrar este intento?
result-depth = { $unit }, típico
result-rate = por min, típico
result-uncovered = No se midió: si el pecho subió del todo, si la superficie era firme ni las ventilaciones.
result-unsure = Las compresiones en gris no se midieron con certeza.
result-untimed = Este navegador no indica cuándo se tomó cada lectura, así que la medida de una compresión aislada puede desviarse un poco.
result-no-gyro = Este teléfono no informó de sus giros, así que un balanceo de la mano pasaría inadvertido, y puede sumar un centímetro a la profundidad medida.
plot = Profundidad y ritmo de cada compresión a lo largo del tiempo
plot-depth = Profundidad, { $unit }
plot-rate = Ritmo, por minuto

lesson-step = Paso { $step } de { $steps }
lesson-leave = Salir de la lección
lesson-next = Siguiente
lesson-start = Empezar
lesson-passed = Bien hecho. Detente y descansa.
lesson-check = Comprueba y pide ayuda
    .picture = Un reanimador se arrodilla junto a una persona en el suelo y le sacude el hombro.
    .lines =
        Pon el maniquí o un cojín firme en el suelo. Imagina que un adulto se ha desplomado. Es solo un simulacro: no llames de verdad.
        Comprueba que no haya peligro. Sacúdele los hombros y grita: “¿Se encuentra bien?”.
    .question = No responde. ¿Qué haces?
answer-wait = Esperar a que despierte
    .why = Cada minuto cuenta. Quien no responde necesita ayuda ya.
answer-call = Llamar a emergencias
answer-water = Darle agua
    .why = Quien no responde podría atragantarse con ella. Pide ayuda.
lesson-call = Comprueba la respiración
    .picture = Hay un teléfono en altavoz junto a la persona, mientras el reanimador le observa el pecho.
    .lines =
        Finge que llamas, con el teléfono en altavoz. Envía a alguien a buscar un desfibrilador (DEA).
        Mientras suena, observa el pecho 10 segundos como máximo.
    .question = Solo da alguna bocanada de vez en cuando. ¿Qué haces?
answer-breathing = Nada: está respirando
    .why = Esas bocanadas (jadeo agónico) no son respiración normal. Son señal de que el corazón se ha parado.
answer-pulse = Buscar el pulso
    .why = El pulso es difícil de valorar, y buscarlo hace perder tiempo.
answer-press = Iniciar compresiones en el pecho
lesson-hands = Coloca las manos
    .picture = Un pecho visto desde arriba, con cuatro puntos marcados.
    .lines =
        La persona debe estar boca arriba, sobre una superficie firme. Arrodíllate junto al pecho.
        El talón de una mano (la base de la palma) va en el centro del pecho, sobre la mitad inferior del esternón. Pon la otra mano encima y entrelaza los dedos.
    .question = Toca donde va el talón de la mano.
answer-high = Justo debajo del cuello
    .why = Demasiado arriba. Baja a la mitad inferior del esternón.
answer-centre = El centro del pecho
answer-side = El lado izquierdo del pecho
    .why = Ahí están las costillas. Comprime en el centro, sobre el esternón.
answer-belly = El abdomen
    .why = Demasiado abajo: eso es el abdomen. Sube al esternón.
lesson-phone = Sujeta el teléfono
    .lines =
        El teléfono es solo para practicar. No debe soportar ningún peso.
lesson-rate = Encuentra el ritmo
    .picture = El reanimador comprime y deja subir el pecho, siguiendo un ritmo.
    .lines =
        Mantén los brazos rectos, con los hombros encima de las manos.
        Comprime una vez con cada tono: de 100 a 120 por minuto. Comprime con firmeza; la profundidad exacta viene después.
lesson-depth = Encuentra la profundidad
    .picture = Los brazos rectos hunden el pecho de 5 a 6 cm.
    .lines =
        Comprime en vertical de 5 a 6 cm (de 2 a 2,4 pulgadas). Hace falta el peso de tu cuerpo.
        Deja que el pecho suba del todo cada vez, sin despegar las manos.
lesson-together = Todo junto
    .picture = Los brazos rectos hunden el pecho de 5 a 6 cm, siguiendo un ritmo.
    .lines =
        Ahora mantén el ritmo y la profundidad durante medio minuto, más o menos.
        De este paso sale tu puntuación.
lesson-retry = Todavía no
lesson-keep-going = Sigue comprimiendo hasta que se llene la barra.
lesson-retry-skip = Omitir este paso
emergency = En una emergencia real
    .lines =
        ¿No responde? Llama al número de emergencias con el altavoz y haz lo que te digan. Envía a alguien a buscar un desfibrilador (DEA).
        ¿Respira con normalidad? Ponla de lado y no dejes de vigilarla.
        ¿No respira con normalidad, solo da bocanadas o tienes dudas? Ponla boca arriba y comprime en el centro del pecho: de 5 a 6 cm (de 2 a 2,4 pulgadas), de 100 a 120 por minuto. No uses esta página.
        Cuando llegue el desfibrilador, enciéndelo y sigue sus instrucciones.
        Sigue hasta que la ayuda te releve, o la persona despierte o respire con normalidad.
        Si tienes formación, da dos ventilaciones (boca a boca) cada 30 compresiones. Importan sobre todo en niños o tras un ahogamiento.
emergency-source = Esto sigue las guías de 2025 del Consejo Europeo de Resucitación y de la American Heart Association, para adultos. Ninguno de los dos lo ha revisado, y no sustituye a un curso.

name-title = Tu nombre
name-for-file = Se incluye en los archivos que guardes, para que un instructor sepa de quién son.
name-for-class = El instructor verá tu nombre y recibirá un registro de cada uno de tus intentos.
name-pick = Elígelo de la lista
name-type = Nombre
name-keep = Usar este nombre
name-add = Añadir tu nombre al archivo
name-change = Nombre: { $name }. Cambiar
class-join = Unirse a la clase
class-member = { $name }, número { $number }
class-rename = Cambiar nombre
class-hand-over = Pasar el teléfono a otra persona
class-back-to = Volver a { $name }
class-round = El instructor ha indicado: { $kind }
class-tap = El instructor ha empezado. Toca el botón verde.
class-stay-awake = Toca la pantalla una vez para que siga encendida durante la clase.
class-offline = No hay conexión con el equipo del instructor. Comprueba que estás en su wifi.
hand-in-due = Aún sin entregar. Se envía automáticamente mientras esta página esté abierta y en el wifi de la clase.
hand-in-stored = Entregado.
hand-in-refused = El equipo del instructor no aceptó este intento. Guarda el archivo y avisa al instructor.
refused-wrong_link = Este enlace no es de esta clase. Vuelve a escanear el código.
refused-removed = El instructor te ha quitado de la clase.
refused-closed = El instructor ha cerrado la clase a nuevos alumnos.
refused-class_full = La clase está llena.
refused-bad_name = Escribe un nombre, por favor.

retry = Reintentar
back = Volver
problem-refused = Esta página no tiene permiso para usar el sensor de movimiento
    .lines =
        En un iPhone: cierra el navegador del todo, vuelve a abrir esta página, empieza y elige “Permitir”.
        En Android: toca el icono junto a la dirección y permite “Sensores de movimiento”. Si no aparece, busca en la configuración del navegador, en “Configuración de sitios”.
problem-insecure = Esta página no es segura, así que no recibe datos de movimiento
    .lines =
        Ábrela en una dirección que empiece por https://.
        Para servirla desde un equipo de la misma red, ejecuta: cprpuck web --serve --lan
problem-absent = No se encontró un sensor de movimiento
    .lines =
        Abre esta página en un teléfono, en Safari, Chrome o Firefox, y no dentro de otra aplicación.
        Si ya estás en un teléfono, busca “Sensores de movimiento” en la configuración de sitios del navegador y permítelos.
problem-silent = El sensor de movimiento no envía nada
    .lines =
        Mueve el teléfono: el entrenamiento empieza en cuanto responda el sensor.
        Si no pasa nada, desactiva el ahorro de batería y vuelve a cargar la página.
problem-unsupported = El entrenador no funciona en este navegador
    .lines =
        Necesita Safari 16.4, Chrome 110 o Firefox 115, o posterior, con WebAssembly activado.
        En un iPhone con el modo de aislamiento (o modo hermético), desactívalo para este sitio.
problem-elsewhere = Esta clase está abierta ahora en otra pestaña
    .lines = Sigue en esa pestaña, o toca «Reintentar» para usar esta.
problem-broken = El entrenador se detuvo por un error
    .lines = Lo registrado está en “Intentos anteriores”. Vuelve a cargar la página para continuar.
